"""What a lab would script, for a manifest and a model: nilearn's correlations, bctpy at ten costs, and lmerTest."""

import subprocess
import sys
from pathlib import Path

import bct
import numpy as np
import pandas as pd
from nilearn.connectome import ConnectivityMeasure
from sklearn.covariance import EmpiricalCovariance

TESTS = """
suppressMessages(library(lmerTest))
study <- read.csv(file("stdin"), stringsAsFactors = TRUE)
for (outcome in c("global", "local")) print(anova(lmer(as.formula(paste(outcome, "~", commandArgs(TRUE))), study)))
"""


def efficiencies(matrix):
    graphs = [(bct.threshold_proportional(matrix + 1, cost) > 0).astype(float) for cost in np.linspace(0.05, 0.4, 10)]
    return np.mean([(bct.efficiency_bin(graph), bct.efficiency_bin(graph, local=True).mean()) for graph in graphs], axis=0)


manifest = Path(sys.argv[1])
study = pd.read_csv(manifest)
series = [np.loadtxt(manifest.parent / file) for file in study["file"]]
missing = np.array([scan.std(axis=0) == 0 for scan in series])
regions = missing.mean(axis=0) <= 0.05
scans = np.flatnonzero(~missing[:, regions].any(axis=1))
measure = ConnectivityMeasure(EmpiricalCovariance(), kind="correlation")
matrices = measure.fit_transform([series[scan][:, regions] for scan in scans])
study = study.iloc[scans].copy()
study[["global", "local"]] = [efficiencies(matrix) for matrix in matrices]
subprocess.run(["Rscript", "-e", TESTS.strip().replace("\n", "; "), sys.argv[2]], input=study.to_csv(), text=True, check=True)
