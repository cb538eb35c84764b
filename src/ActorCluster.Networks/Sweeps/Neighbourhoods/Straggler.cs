namespace ActorCluster.Networks;

/// <summary>
/// A member of a neighbourhood that is far, three or more steps, from some of those who joined before it. Only joining makes
/// far pairs, so each has exactly one such owner. Its sets are nested: every lost member is deep, and every deep one far.
/// </summary>
internal unsafe struct Straggler
{
    /// <summary>The members that are 3 or more steps away.</summary>
    public ulong* Far;

    /// <summary>The members that are 4 or more steps away.</summary>
    public ulong* Deep;

    /// <summary>The members that it has no path to.</summary>
    public ulong* Lost;

    /// <summary>The members that were far when it joined.</summary>
    public ulong* Owned;

    /// <summary>The sum of ½ − 1/d over its owned far pairs. At 0 it stops being a straggler.</summary>
    public double Shortfall;

    public int Region;

    public bool HasDeep;
}

/// <summary>What is kept of one region's neighbourhood.</summary>
internal unsafe struct Neighbourhood
{
    public Straggler* Stragglers;
    public int Count;
    public int Capacity;

    /// <summary>Its last share of <see cref="FarPairs{TSimd}.OpenEfficiency"/>.</summary>
    public long OpenEfficiency;
}
