"""Writes trial-simulated.csv: made-up patients, saved as untidily as real ones are.

The true arcs are Age -> Pain, Smoker -> Pain, Pain -> Sleep, Weight -> Dose, Dose -> Sleep,
Dose -> Relapse and Smoker -> Relapse. The clinic makes no difference.
"""

import math
import random

PAIN = ("none", "mild", "moderate", "severe")
generator = random.Random(4)


def noise() -> float:
    return generator.gauss()


def decimal(value: float) -> str:
    return f"{value:.1f}".replace(".", ",")


print("Follow-up after one year (simulated)\n")
print("Patient ID;Clinic;Age;Smoker;Weight;Weight (lb);Dose;Pain;Sleep;Relapse")
for patient in range(900):
    age, weight, smokes = noise(), noise(), generator.random() < 0.35
    dose = 0.6 * weight + 0.8 * noise()
    pain = min(3, max(0, round(1.1 + 0.5 * age + 0.8 * smokes + 0.8 * noise())))
    sleep = 7.6 - 0.5 * pain - 0.4 * dose + 0.8 * noise()
    relapses = -0.6 - 0.8 * dose + 1.1 * smokes + noise() > 0
    # One part of the form is left blank, and typed in as -99.
    is_blank = generator.random() < 0.06
    kilograms = 76 * math.exp(0.15 * weight)
    cells = (
        f"P{1001 + patient}",
        generator.choice(("North", "Harbour", "Hill")),
        "-99" if is_blank else str(round(56 + 11 * age)),
        generator.choice(("yes", "yes", "Yes")) if smokes else "no",
        decimal(kilograms),
        str(round(2.2046 * kilograms)),
        f"{round(40 * math.exp(0.4 * dose))} mg",
        PAIN[pain],
        "-99" if is_blank else decimal(sleep),
        "yes" if relapses else "no",
    )
    print(";".join(cells))
