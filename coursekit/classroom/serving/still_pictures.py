"""How JupyterLab opens and saves a student's notebooks: with no widget in them.

A widget lives only as long as its kernel. Kept in a file, it reopens as "Error displaying widget",
and hides the still picture that was saved with it, which says how to get the controls back.
"""

from typing import Any

from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

from coursekit.language import phrase, tr

WIDGET = "application/vnd.jupyter.widget-view+json"  # the type of a slider's output
HOW_TO_WAKE = phrase("*Run the cell to get the controls.*")


class StillPictures(AsyncLargeFileManager):
    """Jupyter's usual manager of files, which leaves the widgets out of notebooks."""

    async def get(self, *arguments: Any, **options: Any) -> Any:
        """Read a file. An earlier release, or another editor, may have saved widgets in it."""
        model = await super().get(*arguments, **options)
        leave_out_widgets(model)
        return model

    async def save(self, model: Any, path: str = "") -> Any:
        """Save a file, so that it also reads well on the teacher's computer."""
        leave_out_widgets(model)
        return await super().save(model, path)


def leave_out_widgets(model: dict[str, Any]) -> None:
    """Take the widgets out of Jupyter's description of a file, if that holds a notebook."""
    notebook = model.get("content")
    if model.get("type") != "notebook" or not isinstance(notebook, dict):
        return
    notebook.get("metadata", {}).pop("widgets", None)
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            forms = output.get("data", {})
            if WIDGET in forms:
                del forms[WIDGET]
                if "image/png" not in forms:
                    forms.setdefault("text/markdown", tr(HOW_TO_WAKE))
