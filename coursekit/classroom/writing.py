"""All that a teacher's own file of exam problems needs, for `coursekit exam --from FILE.py`.

>>> @problem("A spare wheel", chapter=2, minutes=3)
... def spare_wheel(draw):
...     mttf = draw("mttf", 20, 40)
...     yield f"A tyre has a constant hazard rate, and a mean life of {mttf} months."
...     yield Number("What is its hazard rate?", 1 / mttf, "per month", marks=2)
>>> spare_wheel.id, spare_wheel.variant("zoé").marks
('2.spare_wheel', 2)
"""

from coursekit.classroom.exams.private.writers import problem
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Derivation, Number
from coursekit.language import tr

__all__ = ["Chance", "Choice", "Count", "Derivation", "Number", "problem", "tr"]
