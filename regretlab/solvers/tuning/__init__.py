"""The methods that are built for speed, and not for teaching: `auto` and `sweep`.

`auto` is the default of `rl.solve`, so the lessons run it throughout, and lesson 7 races it.
`sweep` is what `auto` picks for most large tables, and can also be asked for by name. The other
modules here are the parts of `sweep`. No lesson reads this code.
"""
