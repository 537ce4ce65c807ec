"""Every criterion that Carena checks, with its remedy: one module a discipline.

They stand here and not in the services, so that whoever acts on a failure can name the criterion. A key never changes.
A remedy names inputs by their paths in the design file; a catamaran's `hull.beam_m` is its demihull's.
"""
