"""The parts of hunt.py: subjects to ask about, checks to make of them, and the inquiry that runs the program."""
