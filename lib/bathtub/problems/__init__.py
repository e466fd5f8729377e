"""The workbook: graded problems, each student's own numbers, and feedback on answers.

Read `problem` first, and then `parts`. The problems of every chapter are in `chapters`.
"""

from bathtub.output.language import phrase as phrase
from bathtub.problems.conceptual import Choose as Choose
from bathtub.problems.conceptual import ChooseAll as ChooseAll
from bathtub.problems.conceptual import Order as Order
from bathtub.problems.draw import Draw as Draw
from bathtub.problems.functions import Function as Function
from bathtub.problems.mistakes import NearMiss as NearMiss
from bathtub.problems.mistakes import alike as alike
from bathtub.problems.mistakes import under_each as under_each
from bathtub.problems.mistakes import wrong_options as wrong_options
from bathtub.problems.mistakes import wrong_orders as wrong_orders
from bathtub.problems.mistakes import wrong_sets as wrong_sets
from bathtub.problems.numeric import Count as Count
from bathtub.problems.numeric import Number as Number
from bathtub.problems.numeric import Probability as Probability
from bathtub.problems.numeric import table_slack as table_slack
from bathtub.problems.parts import Mistake as Mistake
from bathtub.problems.problem import Given as Given
from bathtub.problems.problem import Problem as Problem
from bathtub.problems.problem import Task as Task
from bathtub.problems.problem import problem as problem
from bathtub.problems.wording import listed as listed
from bathtub.problems.wording import stated as stated
from bathtub.problems.wording import tex as tex
from bathtub.problems.workbook import Workbook as Workbook
