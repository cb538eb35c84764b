using System.Text.RegularExpressions;

namespace ActorCluster.Studies;

/// <summary>The columns of a row's subject, site and family. Null where there is none.</summary>
public sealed partial record ColumnRoles(string? Subject, string? Site, string? Family)
{
    // Each list has the surest names first. Letter case and marks between words do not count.
    private static readonly string[] SubjectNames =
    [
        "subject", "subjectid", "participantid", "participant", "subid", "sub", "subjid", "subj", "srcsubjectid", "subjectkey",
        "patientid", "recordid", "ptid", "eid", "animal", "animalid", "id",
    ];

    private static readonly string[] SiteNames = ["site", "centre", "center", "scanner"];
    private static readonly string[] SessionNames = ["sessionid", "session", "ses", "eventname", "redcapeventname"];
    private static readonly string[] FamilyNames = ["family", "fam", "twinpair"];

    private static readonly string[] GroupNames =
    [
        .. SiteNames, .. FamilyNames, "batch", "cohort", "study", "hospital", "clinic", "lab", "subject", "participant", "group",
        "condition", "diagnosis", "dx",
    ];

    private static readonly string[] Prefixes =
        ["", "scan", "scanning", "imaging", "mri", "study", "acq", "acquisition", "dx", "rel"];

    private static readonly string[] Suffixes = ["", "id", "idl", "name", "no", "nr", "num", "number", "code", "index", "idx"];

    /// <summary>Goes by the columns' names, unless the user has named the subject's or the site's.</summary>
    public static ColumnRoles Of(IReadOnlyCollection<string> columns, string? subject = null, string? site = null) => new(
        subject ?? First(columns, SubjectNames),
        site ?? First(columns, Spellings(SiteNames)),
        First(columns, Spellings(FamilyNames)));

    /// <summary>The column that tells one subject's sessions apart, or null.</summary>
    public static string? SessionIn(IReadOnlyCollection<string> columns) => First(columns, SessionNames);

    /// <summary>Whether a column is named as groups are: site, SITE_ID or scanSite, but not site_size.</summary>
    public static bool NamesGroups(string column) => Spellings(GroupNames).Contains(Letters(column));

    public static bool AreSpeltAlike(string one, string other) => Letters(one) == Letters(other);

    /// <summary>The BIDS subject in a file's name, such as <c>sub-01</c>, or null.</summary>
    public static string? SubjectIn(string name) => BidsSubject().Match(name) is { Success: true } match ? match.Value : null;

    private static string? First(IReadOnlyCollection<string> columns, IEnumerable<string> names)
    {
        var byLetters = columns.ToLookup(Letters);
        return names.SelectMany(name => byLetters[name]).FirstOrDefault();
    }

    private static IEnumerable<string> Spellings(string[] names) =>
        from name in names from prefix in Prefixes from suffix in Suffixes select prefix + name + suffix;

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("(?<![A-Za-z0-9])sub-[A-Za-z0-9]+")]
    private static partial Regex BidsSubject();
}
