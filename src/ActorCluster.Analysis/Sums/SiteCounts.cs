namespace ActorCluster.Analysis;

/// <summary>What became of a site's networks. Each is counted once, in the first step that left it out.</summary>
/// <param name="Excluded">By screening, or by the site's own choice of subjects.</param>
/// <param name="Filtered">By the filters that all sites share.</param>
/// <param name="Incomplete">For a missing value in the model's columns.</param>
/// <param name="Subjects">Those of the networks that were used.</param>
public sealed record SiteCounts(int Excluded, int Failed, int Filtered, int Incomplete, int Used, int Subjects)
{
    public int CountNetworks() => Excluded + Failed + Filtered + Incomplete + Used;

    public bool IsSound() => Subjects >= 1 && Subjects <= Used
        && Array.TrueForAll([Excluded, Failed, Filtered, Incomplete, Used], count => count is >= 0 and <= InputLimits.Networks);
}
