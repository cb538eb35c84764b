namespace ActorCluster.Cli;

/// <summary>Tells the user what was understood of a study, and what was left out of it.</summary>
internal static class StudySummary
{
    private const int MostListed = 20;

    /// <param name="most">How many dropped regions and excluded networks to name.</param>
    public static void Print(Study study, int most = MostListed)
    {
        foreach (string decision in study.Decisions)
        {
            Terminal.Note(decision);
        }

        if (study.SparsestNetwork is { } sparsest)
        {
            Terminal.Note($"The sparsest network is {sparsest}.");
        }

        var excluded = study.Networks.Where(network => network.Exclusion is not null).ToList();
        Warn(
            $"Dropped {study.DroppedRegions.Length:N0} of {study.Regions.Length + study.DroppedRegions.Length:N0} regions from "
                + "the whole study:",
            [.. study.DroppedRegions.GroupBy(region => region.Reason)
                .Select(same => $"{Names(same.Select(region => region.Name).ToList())}: {same.Key}")]);
        Warn(
            $"Excluded {excluded.Count:N0} of {study.Networks.Length:N0} networks:",
            excluded.ConvertAll(network => $"{network.Name}: {network.Exclusion}"));
        Terminal.Warnings(study.Warnings);

        string Names(List<string> names) =>
            string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most:N0} more" : "");

        void Warn(string heading, List<string> lines)
        {
            if (lines.Count > 0)
            {
                string more = lines.Count > most ? $"\n  and {lines.Count - most:N0} more, which 'costint check' lists" : "";
                Terminal.Warnings([$"{heading}\n  {string.Join("\n  ", lines.Take(most))}{more}"]);
            }
        }
    }
}
