namespace ActorCluster.Formats;

/// <summary>The largest input that is accepted. Each limit is checked before memory is taken for it.</summary>
public static class InputLimits
{
    public const int Regions = 5_000;

    public const int Networks = 100_000;

    /// <summary>Bytes of one file, once unpacked.</summary>
    public const long FileBytes = 4L << 30;

    /// <summary>Levels of folders, or of groups, structs and cells in a file.</summary>
    public const int Nesting = 32;

    /// <summary>Numbers in one table: a matrix, or one network's time series.</summary>
    public const int TableValues = 100_000_000;

    internal static void CheckRegions(long regions) =>
        Check(regions, Regions, "regions", "Use a coarser atlas, or check --layout.");

    internal static void CheckNetworks(long networks) =>
        Check(networks, Networks, "networks", "Split the study, and merge the results.");

    internal static void CheckNesting(int depth) =>
        Check(depth, Nesting, "levels of nesting", "Save the networks nearer the top.");

    internal static void CheckTableValues(long values) =>
        Check(values, TableValues, "numbers in one table", "Save one network a file.");

    internal static void CheckFileBytes(long bytes)
    {
        if (bytes is > FileBytes or < 0)
        {
            throw new BadFileException("it is past the limit of 4 GiB for a file once unpacked. Split it into several files.");
        }
    }

    private static void Check(long found, int limit, string what, string remedy)
    {
        if (found > limit)
        {
            throw new BadFileException($"{found:N0} {what} are past the limit of {limit:N0}. {remedy}");
        }
    }
}
