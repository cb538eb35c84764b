using System.Globalization;
using System.Text;

namespace ActorCluster.Sharing;

/// <summary>What a consortium and its sites may be called. The names end up in paths of URLs, and in names of files.</summary>
public static class ConsortiumNames
{
    public const int MostSites = 1000;
    private const int Longest = 64;

    // Persian and the Indic scripts spell with the two joiners, and Catalan and Japanese with the dots.
    private const string Punctuation = "-_. \u200C\u200D\u00B7\u30FB\u2019";

    public static bool IsName(string? text) =>
        text is { Length: > 0 and <= Longest } && Rune.IsLetterOrDigit(text.EnumerateRunes().First())
        && text[^1] is not ('.' or ' ') && text.EnumerateRunes().All(IsPartOfName);

    public static string? WhyNotName(string? text) => IsName(text) ? null
        : $"'{text}' cannot name a consortium or a site. Start with a letter or digit, and use up to {Longest} of those, "
            + "spaces, '-', '_' and '.'.";

    public static string? WhyNotSites(IReadOnlyCollection<string> sites)
    {
        if (sites.Count is 0 or > MostSites)
        {
            return $"A consortium has 1 to {MostSites:N0} sites, not {sites.Count:N0}.";
        }

        if (sites.Select(WhyNotName).FirstOrDefault(reason => reason is not null) is { } badName)
        {
            return badName;
        }

        // Each site has a file, and many file systems take 'NYU' and 'nyu' for one name.
        var repeated = sites.GroupBy(site => site, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1);
        return repeated is null ? null : $"The site '{repeated.Key}' is named twice. Names must differ in more than letter case.";
    }

    // Most scripts of South and South-East Asia write their vowels as marks.
    private static bool IsPartOfName(Rune letter) =>
        Rune.IsLetterOrDigit(letter) || Punctuation.EnumerateRunes().Contains(letter)
        || Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
