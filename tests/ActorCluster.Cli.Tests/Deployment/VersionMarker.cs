namespace ActorCluster.Reports;

/// <summary>The type by whose assembly the chart's test finds the version.</summary>
internal static class RunInfo;
