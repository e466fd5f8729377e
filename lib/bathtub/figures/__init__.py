"""The figures of every chapter, in one style. Read `style` first, and then `curves`.

Importing this package applies the style to Matplotlib, and gives models their pictures.
"""

from bathtub.figures import multimode as multimode
from bathtub.figures import state_graphs as state_graphs
from bathtub.figures.curves import curves as curves
from bathtub.figures.curves import indicators as indicators
from bathtub.figures.curves import label_curves as label_curves
from bathtub.figures.structures import block_diagram as block_diagram
from bathtub.figures.structures import fault_tree as fault_tree
from bathtub.figures.style import BLUE as BLUE
from bathtub.figures.style import GREEN as GREEN
from bathtub.figures.style import GREY as GREY
from bathtub.figures.style import ORANGE as ORANGE
from bathtub.figures.style import PURPLE as PURPLE
from bathtub.figures.style import RED as RED
from bathtub.figures.style import SKY as SKY
from bathtub.figures.style import apply_style
from bathtub.output.tables import Table as Table

apply_style()
