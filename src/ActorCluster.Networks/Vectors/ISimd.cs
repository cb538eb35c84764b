namespace ActorCluster.Networks;

/// <summary>One register, read as bits, doubles or distances. Each kernel is written once, over this.</summary>
internal interface ISimd<TSelf>
    where TSelf : unmanaged, ISimd<TSelf>
{
    bool IsZero { get; }

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    /// <summary>The bits of <paramref name="a"/> that <paramref name="b"/> lacks.</summary>
    static abstract TSelf Except(TSelf a, TSelf b);

    /// <summary>Adds doubles.</summary>
    static abstract TSelf operator +(TSelf a, TSelf b);

    /// <summary>Multiplies doubles.</summary>
    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf Repeat<T>(T lane)
        where T : unmanaged;

    /// <summary>A bit for each unsigned lane where a ≤ b + c, with a sum that saturates.</summary>
    static abstract ulong AtMost<T>(TSelf a, TSelf b, TSelf c)
        where T : unmanaged;
}
