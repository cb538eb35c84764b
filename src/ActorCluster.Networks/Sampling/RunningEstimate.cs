namespace ActorCluster.Networks;

/// <summary>An estimate after so many draws.</summary>
/// <param name="Samples">The draws so far, those at undefined levels included.</param>
/// <param name="Estimate">NaN if the metric was undefined at every draw.</param>
/// <param name="Se">The standard error of the estimate.</param>
public readonly record struct RunningEstimate(int Samples, double Estimate, double Se);
