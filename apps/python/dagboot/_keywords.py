RunOptions = dict
LoadOptions = dict
LearnOptions = dict
VariabilityOptions = dict
BenchmarkOptions = dict
SampleOptions = dict
