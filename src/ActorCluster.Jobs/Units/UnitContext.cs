namespace ActorCluster.Jobs;

/// <summary>What a kind of work may use while it evaluates one unit.</summary>
/// <param name="Input">What the unit reads.</param>
/// <param name="Advanced">Takes the share of the unit that is done. Work that cannot be cut short enough calls it often.</param>
/// <param name="Cancellation">Stops the unit.</param>
internal sealed record UnitContext(LoadedInput Input, Action<double> Advanced, CancellationToken Cancellation)
{
    /// <summary>The context of one of several equal steps, which reports its own share.</summary>
    public UnitContext Step(int index, int count) => this with { Advanced = share => Advanced((index + share) / count) };
}
