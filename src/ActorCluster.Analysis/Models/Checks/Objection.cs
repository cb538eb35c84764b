namespace ActorCluster.Analysis;

/// <summary>A reason to doubt a model on its rows, and what would settle it.</summary>
/// <param name="Check">What <c>--as-written</c> calls it.</param>
/// <param name="Seen">In one or two sentences.</param>
internal sealed record Objection(AsWritten Check, string Seen)
{
    /// <summary>Gives the corrected formula, if the remedy is one.</summary>
    public Func<string, string>? Rewrite { get; init; }

    /// <summary>Cells to name in <c>--na</c>, if that is the remedy.</summary>
    public ImmutableArray<string> Missing { get; init; } = [];

    /// <summary>Any other remedy, in a sentence.</summary>
    public string? Advice { get; init; }
}
