using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>The term of interest and its levels in words, always measured from the model's reference levels.</summary>
/// <param name="parts">Empty if they are not known.</param>
internal sealed class TermWords(string term, ImmutableArray<TermPart> parts, PrintedNames names)
{
    public string Name => names.Term(term);

    public List<TermPart> Factors { get; } = [.. parts.Where(part => part.IsFactor)];

    public List<TermPart> Numbers { get; } = [.. parts.Where(part => !part.IsFactor)];

    public bool IsKnown => !parts.IsEmpty;

    public bool IsOneFactor => parts is [{ IsFactor: true }];

    public bool IsCurved => Numbers.Exists(number => !number.Levels.IsEmpty);

    /// <summary>What a slope is on.</summary>
    public string Along => string.Join(" × ", Numbers.Select(NameOf));

    public string FactorNames => string.Join(" and ", Factors.Select(NameOf));

    public static TermWords Of(Findings result) =>
        new(result.Term, result.Details?.Parts ?? OfFirstRelease(result), result.Names);

    /// <summary>Pooled summaries know only their references, written as <c>diagnosis=control, sex=F</c>.</summary>
    public static TermWords Of(string term, string references, PrintedNames names)
    {
        TermPart Part(string name) =>
            references.Split(", ").FirstOrDefault(pair => pair.StartsWith($"{name}=", StringComparison.Ordinal)) is { } found
                ? new TermPart(name, name, true, [], found[(name.Length + 1)..])
                : new TermPart(name, name, false, name.StartsWith("poly(", StringComparison.Ordinal) ? ["1"] : [], null);
        return new TermWords(term, [.. term.Split(':').Select(Part)], names);
    }

    public string NameOf(TermPart part) =>
        part.Name == part.Column ? names.Column(part.Column)
            : part.Name.Replace($"({part.Column}", $"({names.Column(part.Column)}");

    public string ColumnOf(TermPart part) => names.Column(part.Column);

    public string Level(TermPart factor, string level) => names.Level(factor.Column, level);

    /// <summary>The levels in a group's label, one for each factor.</summary>
    public string[] Split(string group) => Split(group, Factors);

    public string Group(string label) =>
        Factors.Count == 0 ? label : string.Join(", ", Factors.Zip(Split(label), Level));

    /// <summary>What an effect's sign means, such as "slope on age, autism minus control".</summary>
    /// <param name="label">A coefficient's levels.</param>
    /// <param name="start">For one factor, the level that it is measured from, if not the reference.</param>
    public string Meaning(string label, string? start = null)
    {
        var levels = LevelsIn(label, start);
        var differences = levels.Where(each => each.From is not null).Select(each => each.Difference).ToList();
        return Wording.Commas(
            Numbers.Count == 0 ? null : IsCurved ? $"degree {Degree(label)} of {Along}" : $"slope on {Along}",
            differences.Count > 1 ? string.Join(" × ", differences.Select(each => $"({each})")) : differences.FirstOrDefault(),
            Within(levels).TrimStart());
    }

    /// <summary>The predicate of a sentence about an outcome, such as "is higher in autism than in control".</summary>
    public string Direction(string label, string? start, double estimate)
    {
        var levels = LevelsIn(label, start);
        var differences = levels.FindAll(each => each.From is not null);
        if (differences.Count == 0)
        {
            return $"{(estimate < 0 ? "falls" : "rises")} with {Along}{Within(levels)}";
        }

        string comparison = $"{(estimate < 0 ? "lower" : "higher")} in {differences[0].To} than in {differences[0].From}";
        string[] quantities =
        [
            .. Numbers.Count == 0 ? [] : new[] { IsCurved ? $"a trend in {Along}" : $"a slope on {Along}" },
            .. differences.Skip(1).Select(each => $"a difference of {each.Difference}"),
        ];
        string subject = quantities.Length == 0 ? "is" : $"has {string.Join(" in ", quantities.Reverse())} that is";
        return $"{subject} {comparison}{Within(levels)}";
    }

    /// <summary>A polynomial's degree in a coefficient's label, and otherwise 1.</summary>
    public string Degree(string label) =>
        Labelled.Zip(Split(label, Labelled)).FirstOrDefault(each => !each.First.IsFactor).Second ?? "1";

    private List<TermPart> Labelled => [.. parts.Where(part => part.IsFactor || !part.Levels.IsEmpty)];

    private static string Within(List<Step> levels) =>
        string.Concat(levels.Where(each => each.From is null).Select(each => $" within {each.To}"));

    // Release 1 kept no parts. Those of a term of one column can be told from its means.
    private static ImmutableArray<TermPart> OfFirstRelease(Findings result)
    {
        ImmutableArray<string> levels = [.. result.Means.Select(row => row.Level).Distinct()];
        string? reference = levels.IsEmpty ? null : result.Options.References.GetValueOrDefault(result.Term, levels[0]);
        return result.Term.Contains(':') ? [] : [new TermPart(result.Term, result.Term, !levels.IsEmpty, levels, reference)];
    }

    // A level may itself hold a colon.
    private static string[] Split(string label, List<TermPart> among)
    {
        var levels = new string[among.Count];
        for (int index = 0; index < levels.Length; index++)
        {
            levels[index] = index == levels.Length - 1 ? label
                : among[index].Levels.Where(level => label.StartsWith($"{level}:", StringComparison.Ordinal))
                .MaxBy(level => level.Length)
                    ?? label.Split(':')[0];
            label = label[Math.Min(label.Length, levels[index].Length + 1)..];
        }

        return levels;
    }

    private List<Step> LevelsIn(string label, string? start) =>
    [
        .. from each in Labelled.Zip(Split(label, Labelled))
           where each.First.IsFactor
           let reference = start ?? each.First.Reference
           select new Step(Level(each.First, each.Second), reference is null ? null : Level(each.First, reference)),
    ];

    private sealed record Step(string To, string? From)
    {
        public string Difference => $"{To} minus {From}";
    }
}
