using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Another value for one option, as <c>--vary OPTION=VALUE</c> gives it.</summary>
/// <param name="Option">Without its dashes.</param>
/// <param name="Value">Empty for the option's default.</param>
public sealed record Choice(string Option, string Value)
{
    /// <summary>What a reader is told, such as "without age".</summary>
    public string Label { get => field ?? Name; init; }

    /// <summary>What it is one of, for a figure that has no room for each.</summary>
    public string Kind { get => field ?? $"other {Option}"; init; }

    [JsonIgnore]
    public string Name => $"{Option}={Value}";

    private List<PlanOption> Rows => PlanOptions.OfRun.Named($"--{Option}").ToList() is { Count: > 0 } ofRun
        ? ofRun
        : [.. PlanOptions.CompareOnly.Named($"--{Option}")];

    /// <exception cref="InputException">It names no option, or a value that the option does not take.</exception>
    public static Choice Parse(string text)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        string name = parts[0].TrimStart('-').Replace('_', '-').ToLowerInvariant();
        var choice = new Choice(name, parts.ElementAtOrDefault(1) ?? "yes");
        if (choice.Rows is not [var row, ..])
        {
            var options = PlanOptions.OfRun.Concat(PlanOptions.CompareOnly);
            string names = string.Join(", ", options.Select(option => option.Name[2..]).Distinct());
            throw new InputException($"--vary: '{parts[0]}' is no option of an analysis. Choose from {names}.");
        }

        if (parts.Length == 1 && !row.Value.IsFlag)
        {
            throw new InputException($"--vary {text} lacks a value. Write it as {choice.Option}={row.Value.Name}.");
        }

        // A value that cannot be read is a slip of the hand, and no variant.
        choice.Apply(Plan.Default);
        return choice;
    }

    /// <summary>A filter or a reference level is added to the plan's own. Any other value replaces the plan's.</summary>
    internal Plan Apply(Plan plan) => Rows.Aggregate(plan, (changed, row) => changed.With(row, ValueOf(row, plan)));

    private object? ValueOf(PlanOption row, Plan plan)
    {
        if (Value.Length == 0)
        {
            return row.ValueIn(Plan.Default);
        }

        try
        {
            return row.Value.Parse([Value]) switch
            {
                IReadOnlyDictionary<string, string> levels when plan.Model is { } model =>
                    model.References.ToImmutableSortedDictionary(StringComparer.Ordinal).SetItems(levels),
                _ when row.Value.IsRepeated => row.Value.Parse([.. row.TextsIn(plan), Value]),
                var value => value,
            };
        }
        catch (FormatException error)
        {
            throw new InputException($"--vary {Name}: {error.Message}");
        }
    }
}

/// <summary>The choices by which one variant departs from the analysis as it was given.</summary>
public sealed record Departure(ImmutableArray<Choice> Choices)
{
    public const int MostVariants = 1000;

    public static Departure None { get; } = new([]);

    [JsonIgnore]
    public string Name => Choices.IsEmpty ? "as given" : string.Join("; ", Choices.Select(choice => choice.Name));

    [JsonIgnore]
    public string Label => Choices.IsEmpty ? Name : string.Join("; ", Choices.Select(choice => choice.Label));

    /// <summary>Each choice alone or, in a grid, every combination that has at most one value of each option.</summary>
    /// <exception cref="InputException">There would be too many.</exception>
    public static List<Departure> Of(IEnumerable<Choice> choices, bool isGrid)
    {
        var byOption = choices.DistinctBy(choice => choice.Name).GroupBy(choice => choice.Option).ToList();
        double count = isGrid
            ? byOption.Aggregate(1.0, (product, values) => product * (values.Count() + 1)) - 1
            : byOption.Sum(values => values.Count());
        if (count > MostVariants)
        {
            throw new InputException($"That makes {count:N0} variants, and the limit is {MostVariants:N0}. "
                + (isGrid ? "Cross fewer values of --vary, or leave out --grid." : "Give fewer with --vary."));
        }

        List<Departure> all = [None];
        foreach (var values in byOption)
        {
            List<Departure> earlier = isGrid ? [.. all] : [None];
            all.AddRange(values.SelectMany(_ => earlier, (choice, each) => new Departure(each.Choices.Add(choice))));
        }

        return [.. all.Skip(1).OrderBy(departure => departure.Choices.Length)];
    }

    public Plan Apply(Plan given) => Choices.Aggregate(given, (plan, choice) => choice.Apply(plan));

    /// <summary>The variant's model. Wherever another formula puts the term of interest, it stays that term.</summary>
    /// <exception cref="ModelException">Its formula cannot be read.</exception>
    public ModelOptions ModelOf(Plan given, string term)
    {
        var plan = Apply(given with { Model = given.Model! with { Term = term } });
        var leftOut = Formula.Parse(given.Model.Model).Columns.Except(Formula.Parse(plan.Model!.Model).Columns);
        var references = plan.Model.References.ToImmutableSortedDictionary(StringComparer.Ordinal).RemoveRange(leftOut);
        return plan.Model with { References = references, Seed = plan.Analysis.Seed };
    }
}
