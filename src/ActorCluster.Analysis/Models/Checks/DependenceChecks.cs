using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Finds rows of one subject, family, site or matrix that the model takes as independent.</summary>
internal sealed class DependenceChecks(CovariateTable table, ModelOptions options, IReadOnlyList<int> rows)
{
    private const string SourceColumn = "source";

    private readonly DataFrame data = table.Frame;
    private readonly Formula formula = Formula.Parse(options.Model);
    private readonly ColumnRoles roles = table.Roles;

    private IEnumerable<string[]> Groupings => formula.Random.Select(term => term.Grouping.Columns.ToArray());

    public IEnumerable<Objection> Objections()
    {
        List<Objection> harmonised = [.. HarmonisedSites()];
        Objection?[] found =
        [
            .. harmonised, harmonised.Count > 0 ? null : SitesLeftOut(), RepeatedFamilies(), RepeatedSubjects(), SharedIds(),
            EqualMatrices(),
        ];
        return found.OfType<Objection>();
    }

    private IEnumerable<Objection> HarmonisedSites()
    {
        var cells = Has(Harmonization.Column) ? rows.Select(data[Harmonization.Column].TextAt) : [];
        foreach (string site in Harmonization.In(cells).Select(done => done.Site).Distinct().Where(Has))
        {
            string name = data[site].Name;
            if (GroupsOf(name).Count > 1 && !formula.Terms.SelectMany(formula.ColumnsOf).Contains(name))
            {
                string seen = $"The networks were harmonised by ComBat, but '{name}' is not a fixed term. Where groups are "
                    + "unbalanced over sites, that makes tests too bold (Nygaard et al. 2016).";
                yield return new Objection(AsWritten.Sites, seen)
                {
                    Rewrite = text => FormulaEdits.WithFixed(text, name, asFactor: data[name].IsNumeric),
                };
            }
        }
    }

    private Objection? SitesLeftOut()
    {
        if (options.Site is not null || roles.Site is not { } site || formula.Columns.Contains(site))
        {
            return null;
        }

        var ofTerm = formula.ColumnsOf(formula.FindTerm(options.Term)).ToList();
        int sites = GroupsOf(site).Count;
        bool variesWithinSubjects =
            roles.Subject is { } subject && ofTerm.Exists(column => VariesWithin([site, subject], column));
        bool hasStandIn = formula.Columns.Except(ofTerm).Any(column => AreSameGroups(column, site));
        if (sites < 2 || sites == rows.Count || variesWithinSubjects || hasStandIn)
        {
            return null;
        }

        string seen = $"The rows come from {sites} sites ('{site}'), and the model leaves them out. "
            + "A difference between sites would pass for one between subjects.";
        return new Objection(AsWritten.Sites, seen) { Rewrite = text => FormulaEdits.WithIntercept(text, site) };
    }

    private Objection? RepeatedFamilies()
    {
        if (roles.Family is not { } family || HasTermFor(family))
        {
            return null;
        }

        int repeated = GroupsOf(family).Count(members => CountSubjects(members) > 1);
        string seen = $"In '{family}', {repeated} families have several members, but the model takes them as unrelated.";
        var objection = new Objection(AsWritten.Subjects, seen) { Rewrite = text => FormulaEdits.WithIntercept(text, family) };
        return repeated > 0 ? objection : null;
    }

    private Objection? RepeatedSubjects()
    {
        if (roles.Subject is not { } subject || HasTermFor(subject))
        {
            return null;
        }

        int repeated = GroupsOf(subject).Count(own => own.Length > 1);
        if (repeated == 0)
        {
            return null;
        }

        string seen = $"Subjects repeat ({repeated} in '{subject}' have several rows), but the model has no term for them "
            + "and takes all rows as independent.";
        return new Objection(AsWritten.Subjects, seen)
        {
            Rewrite = text => FormulaEdits.WithIntercept(text, subject),
            Advice = IdsAtSeveralPlaces(subject),
        };
    }

    private string? IdsAtSeveralPlaces(string subject)
    {
        string?[] places = [roles.Site, SourceColumn];
        if (places.OfType<string>().FirstOrDefault(column => Has(column) && VariesWithin([subject], column)) is not { } place)
        {
            return null;
        }

        string nested = FormulaEdits.WithIntercept(options.Model, place, subject);
        string remedy = GroupsOf(place, subject).Exists(own => own.Length > 1)
            ? $"write {ShellWords.Join(["--model", nested])}"
            : $"each has one row and needs no (1|{place}:{subject}), so waive this check";
        return $"The same id occurs in several levels of '{place}'. If those are different people, {remedy}.";
    }

    // Merged folders may each have numbered their own subjects. The model's columns show it: one id then has the same row twice,
    // or changes in what never changes within a folder.
    private Objection? SharedIds()
    {
        if (roles.Subject is not { } subject || !Has(SourceColumn) || !Groupings.Any(each => each.SequenceEqual([subject])))
        {
            return null;
        }

        string[] design = [.. formula.Terms.SelectMany(formula.ColumnsOf).Distinct()];
        bool repeatsWithinSources = GroupsOf(SourceColumn, subject).Exists(own => own.Length > 1);
        bool hasTwins = VariesWithin([subject, .. design], SourceColumn)
            && GroupsOf([SourceColumn, subject, .. design]).TrueForAll(own => own.Length == 1);
        bool changesBetweenSources = repeatsWithinSources && design.Any(column =>
            column != roles.Site && VariesWithin([subject], column) && !VariesWithin([SourceColumn, subject], column));
        if (!hasTwins && !changesBetweenSources)
        {
            return null;
        }

        var shared = GroupsOf(subject).Where(own => own.DistinctBy(data[SourceColumn].TextAt).Count() > 1);
        string ids = Wording.List(shared.Select(own => data[subject].TextAt(own[0])));
        string seen = $"The same subject id comes from several sources ({ids}), and (1|{subject}) takes each for one person.";
        return new Objection(AsWritten.Subjects, seen)
        {
            Advice = $"If those are different people, group by (1|{SourceColumn}:{subject}) in its place.",
        };
    }

    private Objection? EqualMatrices()
    {
        var twins = rows.Select(table.NetworkAt).OfType<StudyNetwork>().Where(network => network.MatrixHash is not null)
            .GroupBy(network => network.MatrixHash, network => network.Name).Where(names => names.Count() > 1).ToList();
        if (twins.Count == 0)
        {
            return null;
        }

        var sets = twins.Select(names => string.Join(" = ", names));
        string seen = $"These networks have the same matrix: {Wording.List(sets, 4)}.";
        string repeats = string.Join(',', twins.SelectMany(names => names.Skip(1)).Take(50));
        return new Objection(AsWritten.Duplicates, seen)
        {
            Advice = "A scan that counts twice makes every test too bold. Correct the list of files, or add "
                + $"{ShellWords.Join(["--where", $"network!={repeats}"])}.",
        };
    }

    private bool Has(string column) => data.Columns.Any(each => each.Name.Equals(column, StringComparison.OrdinalIgnoreCase));

    // Another grouping may stand for it, if that never holds two of its levels.
    private bool HasTermFor(string column) => formula.Columns.Contains(column)
        || (column == roles.Subject && Groupings.Any(grouping => !VariesWithin(grouping, column)))
        || formula.GroupingColumns.Any(other => AreSameGroups(other, column));

    private bool AreSameGroups(string one, string other) => !VariesWithin([one], other) && !VariesWithin([other], one);

    private bool VariesWithin(string[] grouping, string column) =>
        GroupsOf(grouping).Exists(own => own.Select(data[column].TextAt).OfType<string>().Distinct().Count() > 1);

    private int CountSubjects(int[] some) =>
        roles.Subject is { } subject ? some.DistinctBy(data[subject].TextAt).Count() : some.Length;

    /// <summary>The rows of each combination of some columns' values, without those that miss one.</summary>
    private List<int[]> GroupsOf(params string[] names)
    {
        var columns = Array.ConvertAll(names, name => data[name]);
        var complete = rows.Where(row => columns.All(column => column.TextAt(row) is not null));
        var groups = complete.GroupBy(row => string.Join('\n', columns.Select(column => column.TextAt(row))));
        return [.. groups.Select(group => group.ToArray())];
    }
}
