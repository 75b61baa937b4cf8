"""What a wind gives a turbine, and what a strength gives a part of another size."""

from ..display.blocks import Block
from ..results import wind
from ..session import inputs
from ..views import strength
from .decision import Decision


class AnnualEnergy(Decision):
    key, title, kind = "energy", "Annual energy", "wind"
    ticked_by = inputs.POWER_CURVE, inputs.MAST_HEIGHT, inputs.HUB_HEIGHT, inputs.SHEAR, inputs.AIR_DENSITY

    def blocks(self) -> list[Block]:
        return self.qualified(wind.site(self.form).for_report(self.model.life))


class PartOfAnotherSize(Decision):
    key, title, kind, ticked_by = "part", "A part of another size", "strength", (inputs.PART_SIZE,)

    def blocks(self) -> list[Block]:
        model, size = self.model, self.form[inputs.PART_SIZE]
        return self.qualified(
            strength.of_a_part(model.fit or model.life, size, model.units.words), inputs.PART_SIZE
        )
