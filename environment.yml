# For conda and Binder. From the root of the clone:
#   conda env create -f environment.yml
#   conda activate coursekit
#   coursekit start
name: coursekit
channels:
  - conda-forge
dependencies:
  - python=3.11  # Binder understands only "=". With ">=" it starts from its own, older Python.
  - babel>=2.15
  - charset-normalizer>=3.3
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - lazy-loader>=0.4
  - matplotlib-base>=3.9  # "matplotlib" would bring all of Qt
  - nbval>=0.11
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - python-docx>=1.1
  - python-calamine>=0.4
  - scipy>=1.13
  - pip
  - pip:
      - --editable .  # it also brings the French menus of JupyterLab, which conda-forge lacks
