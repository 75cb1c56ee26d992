"""The kinds of picture. Each is plain data that can draw itself, for the page and as text."""

from egz_lab.explaining.pictures.bars import Bars
from egz_lab.explaining.pictures.cells import Cells
from egz_lab.explaining.pictures.coins import Coins
from egz_lab.explaining.pictures.table import Table

Picture = Bars | Cells | Coins | Table
