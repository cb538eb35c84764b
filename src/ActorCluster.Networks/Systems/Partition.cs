using System.Runtime.InteropServices;

namespace ActorCluster.Networks;

/// <summary>Puts each region in one system, numbered from 0. Immutable, and equal to another by its content.</summary>
public sealed class Partition : IEquatable<Partition>
{
    private readonly int hash;

    /// <summary>Takes each region's system.</summary>
    /// <exception cref="ArgumentException">A number is negative, or one below the highest has no region.</exception>
    public Partition(ImmutableArray<int> systemOf)
    {
        if (systemOf.IsDefaultOrEmpty || systemOf.Min() != 0 || systemOf.Distinct().Count() != systemOf.Max() + 1)
        {
            throw new ArgumentException("Number the systems from 0, and leave no number out.", nameof(systemOf));
        }

        SystemOf = systemOf;
        Sizes = [.. systemOf.CountBy(system => system).OrderBy(size => size.Key).Select(size => size.Value)];
        var code = new HashCode();
        code.AddBytes(MemoryMarshal.AsBytes(systemOf.AsSpan()));
        hash = code.ToHashCode();
    }

    /// <summary>Each region's system.</summary>
    public ImmutableArray<int> SystemOf { get; }

    /// <summary>The number of regions in each system.</summary>
    public ImmutableArray<int> Sizes { get; }

    /// <summary>The number of systems.</summary>
    public int Count => Sizes.Length;

    /// <summary>Every pair of systems, each with itself too, the lower first and row by row.</summary>
    public IEnumerable<(int A, int B)> Pairs =>
        Enumerable.Range(0, Count).SelectMany(a => Enumerable.Range(a, Count - a), (a, b) => (a, b));

    /// <summary>The place in <see cref="Pairs"/> of the systems of two regions.</summary>
    internal int PairOf(int region, int other)
    {
        int a = Math.Min(SystemOf[region], SystemOf[other]);
        int b = Math.Max(SystemOf[region], SystemOf[other]);
        return (a * ((2 * Count) - a - 1) / 2) + b;
    }

    /// <summary>The number of pairs of regions between two systems, or within one.</summary>
    internal int RegionPairs(int a, int b) => a == b ? ConnectivityMatrix.PairsOf(Sizes[a]) : Sizes[a] * Sizes[b];

    /// <summary>Each system's mean of its regions' values.</summary>
    internal double[] Means(ReadOnlySpan<double> byRegion)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(byRegion.Length, SystemOf.Length);
        var totals = new double[Count];
        for (int region = 0; region < byRegion.Length; region++)
        {
            totals[SystemOf[region]] += byRegion[region];
        }

        return [.. totals.Select((total, system) => total / Sizes[system])];
    }

    /// <inheritdoc/>
    public bool Equals(Partition? other) => other is not null && SystemOf.AsSpan().SequenceEqual(other.SystemOf.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Partition);

    /// <inheritdoc/>
    public override int GetHashCode() => hash;
}
