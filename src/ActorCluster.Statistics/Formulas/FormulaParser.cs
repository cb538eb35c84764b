namespace ActorCluster.Statistics;

/// <summary>
/// Recursive descent, with R's precedence: <c>:</c> binds tightest, then <c>*</c> and <c>/</c>, then <c>+</c>.
/// </summary>
internal sealed class FormulaParser(string text)
{
    private const int MostTerms = 256;
    private const int MostDepth = 32;
    private const int MostDegree = 8;

    private readonly List<Variable> mentioned = [];
    private readonly List<(Variable Variable, Range Place)> places = [];
    private readonly List<RandomTerm> random = [];
    private int position;
    private int depth;

    // Stands for the 0 of (0 + x|a) until the bar is read.
    private static Term NoIntercept { get; } = new([new Variable("", Transform.None)]);

    /// <summary>Where each variable stands in the text that was parsed. Groupings are left out.</summary>
    public IReadOnlyList<(Variable Variable, Range Place)> Places => places;

    public Formula Parse()
    {
        Take('~');
        var terms = Sum();
        if (Peek() is { } next)
        {
            throw Error(next switch
            {
                '~' => "write only the part after the ~, and name a table's outcome with --outcome",
                '|' => "a random term needs brackets, as in (1|subject)",
                '-' => "terms cannot be taken out; put a name that holds a hyphen in backquotes, as in `mean-fd`",
                '^' => "powers are not supported; write the interactions with * or :, and a curve as poly(age, 2)",
                _ => $"'{next}' was not expected; join terms with +, and put a name that holds spaces or signs in backquotes",
            });
        }

        if (terms.Contains(NoIntercept))
        {
            throw new ModelException($"The model \"{text}\" has no intercept, which Type III tests need. Take out the 0.");
        }

        terms.RemoveAll(term => term.Variables.IsEmpty);
        if (terms.Count == 0)
        {
            throw new ModelException(
                $"The model \"{text}\" has no fixed term to test. Add one, as in \"condition + (1|subject)\".");
        }

        var forms = terms.SelectMany(term => term.Variables).Distinct().GroupBy(variable => variable.Name);
        if (forms.FirstOrDefault(form => form.Count() > 1) is { } mixed)
        {
            throw new ModelException(
                $"The model \"{text}\" has '{mixed.Key}' in two forms. " +
                "Put center() or factor() around it everywhere or nowhere.");
        }

        return new Formula(text, terms.Select(term => new Term(term.Variables.OrderBy(mentioned.IndexOf))), random);
    }

    private List<Term> Sum()
    {
        var terms = Product();
        while (Take('+'))
        {
            terms = Union(terms, Product());
        }

        return terms;
    }

    private List<Term> Product()
    {
        int randomBefore = random.Count;
        var terms = Interaction();
        while (Peek() is '*' or '/')
        {
            bool crossed = text[position++] == '*';
            var right = Interaction();
            RequirePlain(terms.Concat(right), randomBefore);
            terms = crossed
                ? Union(Union(terms, right), Cross(terms, right))
                : Union(terms, Cross([terms.Aggregate((all, term) => all.With(term))], right));
        }

        return terms;
    }

    private List<Term> Interaction()
    {
        int randomBefore = random.Count;
        var terms = Atom();
        while (Take(':'))
        {
            var right = Atom();
            RequirePlain(terms.Concat(right), randomBefore);
            terms = Cross(terms, right);
        }

        return terms;
    }

    private List<Term> Atom()
    {
        if (Take('('))
        {
            return Bracket();
        }

        bool quoted = Peek() == '`';
        int start = position;
        string name = Name();
        if (!quoted && name is "0" or "1")
        {
            return [name == "0" ? NoIntercept : Term.Intercept];
        }

        var variable = !quoted && Take('(') ? Call(name) : new Variable(name, Transform.None);
        mentioned.Add(variable);
        places.Add((variable, start..text.AsSpan(0, position).TrimEnd().Length));
        return [new Term([variable])];
    }

    private Variable Call(string function)
    {
        var variable = function switch
        {
            "factor" or "as.factor" => new Variable(Name(), Transform.Factor),
            "log" => new Variable(Name(), Transform.None, Logged: true),
            "center" => Number() with { Transform = Transform.Center },
            "poly" => Number() with { Transform = Transform.Poly, Degree = Degree() },
            _ => throw Error(
                $"{function}() is not known; use factor(), center(), log() or poly(), or add a column that holds the values"),
        };
        Close();
        return variable;
    }

    // What center() and poly() take: a column, or its logarithm.
    private Variable Number()
    {
        string name = Name();
        return name == "log" && Take('(') ? Call(name) : new Variable(name, Transform.None);
    }

    private int Degree()
    {
        string word = Take(',') ? Name() : "1";
        if (word == "degree" && Take('='))
        {
            word = Name();
        }

        if (!int.TryParse(word, out int degree) || degree is < 1 or > MostDegree)
        {
            throw Error($"poly() takes a degree from 1 to {MostDegree}, as in poly(age, 2)");
        }

        return degree;
    }

    private List<Term> Bracket()
    {
        if (++depth > MostDepth)
        {
            throw Error($"brackets nest more than {MostDepth} deep");
        }

        int randomBefore = random.Count;
        int mentionedBefore = mentioned.Count;
        var terms = Sum();
        if (Take('|'))
        {
            bool independent = Take('|');
            int placesBefore = places.Count;
            var groupings = Product();
            places.RemoveRange(placesBefore, places.Count - placesBefore);
            RequirePlain(groupings, randomBefore);
            AddRandom(terms, groupings, independent);
            mentioned.RemoveRange(mentionedBefore, mentioned.Count - mentionedBefore);
            terms = [];
        }

        Close();
        depth--;
        return terms;
    }

    private void AddRandom(List<Term> written, List<Term> groupings, bool independent)
    {
        var effects = Union(written.Remove(NoIntercept) ? [] : [Term.Intercept], written.OrderBy(term => term.Variables.Length));
        if (effects.Count == 0)
        {
            throw Error("the random term has no effect before its bar");
        }

        IEnumerable<Term[]> sets = effects.Chunk(independent ? 1 : effects.Count);
        random.AddRange(groupings.SelectMany(grouping => sets.Select(set => new RandomTerm([.. set], grouping))));
    }

    private string Name()
    {
        if (Take('`'))
        {
            int end = text.IndexOf('`', position);
            string quoted = end > position ? text[position..end] : throw Error("a name and a closing backquote must follow");
            position = end + 1;
            return quoted;
        }

        int start = position;
        while (position < text.Length && (char.IsLetterOrDigit(text[position]) || text[position] is '_' or '.'))
        {
            position++;
        }

        return position > start ? text[start..position] : throw Error("a column's name was expected");
    }

    private void RequirePlain(IEnumerable<Term> terms, int randomBefore)
    {
        if (random.Count > randomBefore || terms.Any(term => term == NoIntercept || term.Variables.IsEmpty))
        {
            throw Error("only columns can be crossed, nested or grouped by; add a random term with +");
        }
    }

    private List<Term> Cross(List<Term> left, List<Term> right) => Union([], left.SelectMany(first => right.Select(first.With)));

    private List<Term> Union(List<Term> terms, IEnumerable<Term> more)
    {
        List<Term> all = [.. terms];
        foreach (var term in more.Where(term => !all.Exists(term.SameAs)))
        {
            all.Add(all.Count < MostTerms ? term : throw Error($"it has more than the limit of {MostTerms} terms"));
        }

        return all;
    }

    private void Close()
    {
        if (!Take(')'))
        {
            throw Error("a closing bracket was expected");
        }
    }

    private bool Take(char sign)
    {
        bool found = Peek() == sign;
        position += found ? 1 : 0;
        return found;
    }

    private char? Peek()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            position++;
        }

        return position < text.Length ? text[position] : null;
    }

    private ModelException Error(string problem) =>
        new($"The model \"{text}\" cannot be read at character {position + 1}: {problem}.");
}
