using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>The functional systems of a study's regions. Each region names its own, so they follow it wherever it goes.</summary>
/// <param name="Names">In natural sort order, which numbers them.</param>
/// <param name="Partition">Each region's system, by that number.</param>
public sealed record StudySystems(ImmutableArray<string> Names, Partition Partition)
{
    /// <summary>The values of <c>--systems</c> that name no column.</summary>
    public const string FromNames = "names", Detect = "detect";

    /// <summary>What tables call the integrated density of a pair of systems.</summary>
    public const string Density = "density";

    /// <summary>Every network has a row for each pair of systems.</summary>
    public const int Most = 250;

    /// <summary>The regions, system by system, and in their own order within each.</summary>
    public int[] RegionOrder => [.. Enumerable.Range(0, Partition.SystemOf.Length).OrderBy(region => Partition.SystemOf[region])];

    /// <summary>Null if no region has a system.</summary>
    /// <exception cref="InputException">Only some have one, or the systems are too few or too many.</exception>
    public static StudySystems? Of(IReadOnlyList<Region> regions) =>
        regions.All(region => region.System is null) ? null : Require(regions, "--systems", "Give every region one.");

    /// <param name="regions">The regions, which must all have a system.</param>
    /// <param name="source">Where the systems came from, for an error.</param>
    /// <param name="remedy">What to do about a region that has none.</param>
    /// <exception cref="InputException">A region has no system, or the systems are too few or too many.</exception>
    public static StudySystems Require(IReadOnlyList<Region> regions, string source, string remedy)
    {
        var lacking = regions.Where(region => string.IsNullOrEmpty(region.System)).Select(region => region.Name).ToList();
        if (lacking.Count > 0)
        {
            throw new InputException(
                $"{source}: there is no system for {Wording.Count(lacking.Count, "region")}: {Wording.List(lacking)}. {remedy}");
        }

        ImmutableArray<string> names = [.. regions.Select(region => region.System!).Distinct().Order(NaturalOrder.Instance)];
        string? problem = names.Length switch
        {
            1 => $"every region is in the single system {Wording.Quote(names[0])}. Give at least two systems.",
            > Most => $"there are {names.Length:N0} systems, and the limit is {Most}. Give fewer and larger ones.",
            _ when names.Length == regions.Count => "every region is a system of its own. Give systems that group regions.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException($"{source}: {problem}");
        }

        var numbers = names.Index().ToDictionary(name => name.Item, name => name.Index);
        return new StudySystems(names, new Partition([.. regions.Select(region => numbers[region.System!])]));
    }
}
