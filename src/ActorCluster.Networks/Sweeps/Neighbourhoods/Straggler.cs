namespace ActorCluster.Networks;

/// <summary>
/// A member of a neighbourhood that is far, three or more steps, from some of those who joined before it. Only joining makes
/// far pairs, so each has exactly one such owner. It keeps its distances to all members, since paths may lead through any.
/// </summary>
internal unsafe struct Straggler
{
    /// <summary>The members that are three or more steps away, and itself.</summary>
    public ulong* Far;

    /// <summary>The members that are four or more steps away, or have no path to it.</summary>
    public ulong* Deep;

    /// <summary>The distances of deep members, by their place.</summary>
    public ushort* Depths;

    public int DepthCapacity;
    public int DeepCount;
    public int Region;
    public int Place;

    /// <summary>The far members who joined before it. At 0 it stops being a straggler.</summary>
    public int Owned;
}

/// <summary>What is kept of one region's neighbourhood.</summary>
internal unsafe struct Neighbourhood
{
    public ulong* Members;

    /// <summary>For each member, how many joined before it.</summary>
    public ushort* Places;

    public Straggler* Stragglers;
    public int Count;
    public int Capacity;

    /// <summary>The number of members.</summary>
    public int Size;

    /// <summary>The sum of ½ − 1/d over the far pairs, in fixed point.</summary>
    public long Shortfall;

    /// <summary>Its last share of <see cref="FarPairs{TSimd}.OpenEfficiency"/>.</summary>
    public long OpenEfficiency;
}
