"""The physics of pipe friction. Private: its public names are those that `coursekit` exports.

A reading order: `_friction`, `_sections`, `_pipe`, `_solve`, `_hazen_williams`, `_pumping`.
"""
