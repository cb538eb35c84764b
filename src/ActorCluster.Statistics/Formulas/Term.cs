namespace ActorCluster.Statistics;

internal enum Transform
{
    None,
    Factor,
    Center,
    Poly,
}

/// <summary>A column as a formula uses it. Its logarithm is taken before the transform.</summary>
internal sealed record Variable(string Column, Transform Transform, bool Logged = false, int Degree = 1)
{
    /// <summary>What tables call it. Centring and <c>factor()</c> leave no mark.</summary>
    public string Name => Transform == Transform.Poly ? $"poly({Argument},{Degree})" : Argument;

    /// <summary>Whether the formula leaves it to the cells to say if it is a number or a factor.</summary>
    public bool IsBare => Transform == Transform.None && !Logged;

    private string Argument => Logged ? $"log({Column})" : Column;

    public bool IsFactorOf(DataColumn column) => Transform == Transform.Factor || (IsBare && !column.IsNumeric);
}

/// <summary>A variable, or the interaction of several. The intercept has none.</summary>
internal sealed class Term(IEnumerable<Variable> variables)
{
    public static Term Intercept { get; } = new([]);

    public ImmutableArray<Variable> Variables { get; } = [.. variables.Distinct()];

    public IEnumerable<string> Columns => Variables.Select(variable => variable.Column);

    public IEnumerable<string> Names => Variables.Select(variable => variable.Name);

    public string Name => Variables.IsEmpty ? "(Intercept)" : string.Join(':', Names);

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
