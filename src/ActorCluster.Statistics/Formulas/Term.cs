namespace ActorCluster.Statistics;

internal enum Transform
{
    None,
    Factor,
    Center,
}

internal sealed record Variable(string Column, Transform Transform);

/// <summary>A variable, or the interaction of several. The intercept has none.</summary>
internal sealed class Term(IEnumerable<Variable> variables)
{
    public static Term Intercept { get; } = new([]);

    public ImmutableArray<Variable> Variables { get; } = [.. variables.Distinct()];

    public IEnumerable<string> Columns => Variables.Select(variable => variable.Column);

    public string Name => Variables.IsEmpty ? "(Intercept)" : string.Join(':', Columns);

    public bool SameAs(Term other) => Variables.Length == other.Variables.Length && IsWithin(other);

    public bool IsWithin(Term other) => Variables.All(other.Variables.Contains);

    public Term Without(Variable variable) => new(Variables.Remove(variable));

    /// <summary>
    /// The variables that R measures from a reference level: those without which the term lies in an earlier one.
    /// </summary>
    public Term Contrasted(IEnumerable<Term> model) =>
        new(Variables.Where(variable => model.TakeWhile(earlier => earlier != this).Any(Without(variable).IsWithin)));

    public Term With(Term other) => new(Variables.Concat(other.Variables));
}

/// <summary>Effects that vary between the levels of a grouping, with a covariance matrix of their own.</summary>
internal sealed record RandomTerm(ImmutableArray<Term> Effects, Term Grouping)
{
    public string Name =>
        $"({string.Join(" + ", Effects.Select(effect => effect.Variables.IsEmpty ? "1" : effect.Name))}|{Grouping.Name})";

    public IEnumerable<string> Columns => Effects.Append(Grouping).SelectMany(term => term.Columns);
}
