namespace ActorCluster.Formats;

/// <summary>What screening has to tell the user. A warning that many networks share is said once, with their names.</summary>
internal sealed class Findings
{
    private const int MostNamed = 20;

    private readonly List<string> decisions = [];
    private readonly OrderedDictionary<string, List<Entry>> warnings = [];

    public ImmutableArray<string> Decisions => [.. decisions];

    public ImmutableArray<string> Warnings => [.. warnings.Select(warning =>
        warning.Value.Count == 0 ? warning.Key
            : $"{Wording.List(warning.Value.Select(entry => entry.Name), MostNamed)}: {warning.Key}")];

    public void Decide(string sentence) => decisions.Add(sentence);

    public void Warn(string sentence) => warnings.TryAdd(sentence, []);

    public void WarnOf(Entry entry, string sentence)
    {
        Warn(sentence);
        warnings[sentence].Add(entry);
    }
}
