"""Reads the graded network of a result."""

QUICK = ("--replicates", 20, "--chance", 4, "--draws", 0)


def edges_of(result):
    network = result["learners"][0]["network"]
    return {"-".join(sorted([edge["from"], edge["to"]])): edge for edge in network}


def firm(result):
    return {pair for pair, edge in edges_of(result).items() if edge["verdict"] == "firm"}
