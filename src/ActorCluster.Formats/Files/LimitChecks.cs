namespace ActorCluster.Formats;

/// <summary>Refuses a file that is past one of the <see cref="InputLimits"/>.</summary>
internal static class LimitChecks
{
    extension(InputLimits)
    {
        public static void CheckRegions(long regions) =>
            Check(regions, InputLimits.Regions, "regions", "Use a coarser atlas, or check --layout.");

        public static void CheckNetworks(long networks) =>
            Check(networks, InputLimits.Networks, "networks", "Split the study, and merge the results.");

        public static void CheckNesting(int depth) =>
            Check(depth, InputLimits.Nesting, "levels of nesting", "Save the networks nearer the top.");

        public static void CheckTableValues(long values) =>
            Check(values, InputLimits.TableValues, "numbers in one table", "Save one network a file.");

        public static void CheckFileBytes(long bytes)
        {
            if (bytes is > InputLimits.FileBytes or < 0)
            {
                throw new BadFileException(
                    "it is past the limit of 4 GiB for a file once unpacked. Split it into several files.");
            }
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
