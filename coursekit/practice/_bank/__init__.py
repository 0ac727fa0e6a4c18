"""The course's problems: `_setNN.py` is lesson NN's exercise set, `_questionsNN.py` its quick questions.

The files are found by name. Each imports only public names, because an assignment keeps a copy of its text.
"""
