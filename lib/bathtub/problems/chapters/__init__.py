"""The problems, in a folder for each chapter, whose `ORDER` numbers them: 6.2 is c06's second id.

Add a problem at the end, so that no number changes. To replace one, put the new id in its place
and leave its code where it is: work that was handed out with it can still be graded.
"""
