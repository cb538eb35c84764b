namespace ActorCluster.Networks;

/// <summary>The regions of one part: whole words of a set, but for the network's last.</summary>
internal readonly record struct RegionBlock(int First, int Count)
{
    public int FirstWord => First >> 6;

    public int Words => (Count + 63) >> 6;

    public bool Contains(int region) => (uint)(region - First) < (uint)Count;
}
