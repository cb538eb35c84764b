using System.Text;

namespace ActorCluster.Workflows;

/// <summary>
/// Notices when a study's regions, levels or systems are not those of the last run, since that voids stored results.
/// </summary>
internal static class FrameHistory
{
    private const string NoteKey = "last-frame/1";
    private const string SystemsKey = "last-systems/1";

    /// <summary>Remembers this study's regions and levels, and says how they changed. Null if they did not.</summary>
    public static string? Update(IStudyStore store, Study study)
    {
        string[] now =
        [
            $"{study.Regions.Length} {string.Join('\t', study.Regions.Select(region => region.Name.ReplaceLineEndings(" ")))}",
            .. study.Domains.Select(domain => $"{domain.Costs} {domain.Levels.First}-{domain.Levels.Last}"),
        ];
        string[] before = store.GetNote(NoteKey) is { } note ? Encoding.UTF8.GetString(note).Split('\n') : now;
        store.PutNote(NoteKey, Encoding.UTF8.GetBytes(string.Join('\n', now)));

        string? systems = UpdateSystems(store, study);
        const string Consequence = "so every network is recomputed, unless an earlier run had the same.";
        if (before[0] != now[0])
        {
            return $"The study's regions have changed since the last run "
                + $"({before[0].Split(' ')[0]} then, {study.Regions.Length} now), {Consequence}";
        }

        var changes = from earlier in before.Skip(1).Select(line => line.Split(' '))
                      join later in now.Skip(1).Select(line => line.Split(' ')) on earlier[0] equals later[0]
                      where earlier[1] != later[1]
                      select $"The levels of costs {later[0]} have changed since the last run "
                          + $"(edges {earlier[1]} then, {later[1]} now), {Consequence}";
        return changes.FirstOrDefault() ?? systems;
    }

    // Detected systems can change with nothing but a new network.
    private static string? UpdateSystems(IStudyStore store, Study study)
    {
        if (study.Systems is not { } systems)
        {
            return null;
        }

        byte[] now = Encoding.UTF8.GetBytes(string.Join(',', systems.Partition.SystemOf));
        byte[] before = store.GetNote(SystemsKey) ?? now;
        store.PutNote(SystemsKey, now);
        return before.AsSpan().SequenceEqual(now)
            ? null
            : "The regions' systems have changed since the last run, so all that depends on them is recomputed.";
    }
}
