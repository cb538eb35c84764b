namespace ActorCluster.Statistics;

/// <summary>The right side of a model in R's notation, such as <c>condition * center(age) + (1|site/subject)</c>.</summary>
public sealed class Formula
{
    private readonly string text;

    internal Formula(string text, IEnumerable<Term> written, IEnumerable<RandomTerm> random)
    {
        this.text = text;
        Written = [.. written];
        Fixed = [.. Written.OrderBy(term => term.Variables.Length)];
        Random = [.. random.DistinctBy(term => term.Name)];
        FixedVariables = [.. Fixed.SelectMany(term => term.Variables).Distinct()];
        Terms = [.. Fixed.Select(term => term.Name)];
        Columns = [.. Fixed.SelectMany(term => term.Columns).Concat(Random.SelectMany(term => term.Columns)).Distinct()];
    }

    /// <summary>The fixed terms, main effects first, named without <c>factor()</c> or <c>center()</c>.</summary>
    public ImmutableArray<string> Terms { get; }

    /// <summary>Every column that it names.</summary>
    internal ImmutableArray<string> Columns { get; }

    /// <summary>The columns that stand after a <c>|</c>.</summary>
    internal IEnumerable<string> GroupingColumns => Random.SelectMany(term => term.Grouping.Columns).Distinct();

    /// <summary>The fixed columns outside <c>factor()</c>, whose meaning changes with whether their cells are numbers.</summary>
    internal IEnumerable<string> ColumnsByKind =>
        FixedVariables.Where(variable => variable.Transform != Transform.Factor).Select(variable => variable.Column).Distinct();

    internal ImmutableArray<Term> Fixed { get; }

    internal ImmutableArray<Variable> FixedVariables { get; }

    internal ImmutableArray<RandomTerm> Random { get; }

    private ImmutableArray<Term> Written { get; }

    /// <summary>Reads a formula.</summary>
    /// <exception cref="ModelException">It cannot be read. The message gives the place.</exception>
    public static Formula Parse(string text) => new FormulaParser(text).Parse();

    /// <summary>The name of a fixed term, however it is spelt: <c>center(age):group</c> finds <c>group:age</c>.</summary>
    /// <param name="term">The term, or null for the first one written.</param>
    /// <exception cref="ModelException">The formula has no such term.</exception>
    internal string FindTerm(string? term)
    {
        if (term is null || Terms.Contains(term))
        {
            return term ?? Written[0].Name;
        }

        // A bare column also finds its logarithm or its polynomial, if the model has only one such term.
        var names = Parse(term).Fixed is [var only] ? only.Names.ToHashSet() : [];
        var byColumns = Fixed.Where(candidate => names.SetEquals(candidate.Columns)).ToList();
        return Fixed.FirstOrDefault(candidate => names.SetEquals(candidate.Names))?.Name
            ?? (byColumns is [var found] ? found.Name : null)
            ?? throw new ModelException($"The model has no fixed term '{term}'. {Wording.Choices(term, Terms, "terms")}");
    }

    /// <summary>The columns of one of <see cref="Terms"/>.</summary>
    internal IEnumerable<string> ColumnsOf(string term) => Fixed.First(candidate => candidate.Name == term).Columns;

    /// <summary>The model for rows that all share one value of a column: without the terms that this makes void.</summary>
    /// <exception cref="ModelException">No fixed term is left.</exception>
    internal Formula Within(string column)
    {
        var kept = Written.Where(term => !term.Columns.Contains(column)).ToList();
        return kept.Count > 0 ? new Formula(text, kept, Random.Where(term => term.Grouping.Columns.Any(name => name != column)))
            : throw new ModelException(
                $"Every term of the model involves '{column}', so none can be estimated within one of its levels.");
    }

    internal Formula WithoutRandomTerms() => new(text, Written, []);

    /// <summary>The model with one more column as a main effect, unless it names that column already.</summary>
    internal Formula Plus(string column) =>
        Columns.Contains(column)
            ? this
            : new Formula($"{text} + {column}", [.. Written, .. Parse($"`{column}`").Written], Random);

    /// <summary>The text that was parsed.</summary>
    public override string ToString() => text;
}
