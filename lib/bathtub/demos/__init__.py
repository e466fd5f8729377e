"""Interactive demos. Each chapter's module declares its own with `@demo`.

Read `normal` first, as an example, and then `declaration`.
"""

from bathtub.demos.canvas import Panel as Panel
from bathtub.demos.controls import Choice as Choice
from bathtub.demos.controls import Slider as Slider
from bathtub.demos.controls import Switch as Switch
from bathtub.demos.declaration import Demo as Demo
from bathtub.demos.declaration import all_demos as all_demos
from bathtub.demos.declaration import demo as demo
