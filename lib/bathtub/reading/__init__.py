"""Reading tables as people save them. Every error is a `UserError`.

It serves chapters 14 and 20, and instructors' files. Read `table` first.
"""

from bathtub.reading.messages import NeedsOption as NeedsOption
from bathtub.reading.table import Column as Column
from bathtub.reading.table import DataTable as DataTable
from bathtub.reading.table import read_table as read_table
