namespace ActorCluster.Formats;

/// <summary>A name cut into the words that an id may be made of, in capitals.</summary>
internal sealed class IdTokens
{
    private const string Marker = "SUB";

    private static readonly string[] Markers = ["PARTICIPANT", "SUBJECT", "SUBJ", Marker];

    private readonly List<string> words = [];

    public IdTokens(string text)
    {
        string[] found = string.Concat(text.Select(c => char.IsLetterOrDigit(c) ? char.ToUpperInvariant(c) : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, word) in found.Index())
        {
            // Subject001 and subject_001 are sub-001.
            string? marker = Array.Find(Markers, marker => word.StartsWith(marker, StringComparison.Ordinal)
                && (word[marker.Length..] + found.ElementAtOrDefault(index + 1)) is [>= '0' and <= '9', ..]);
            words.AddRange(marker is null ? [word] : word == marker ? [Marker] : [Marker, word[marker.Length..]]);
        }

        Subject = words.IndexOf(Marker) is var at && at + 1 < words.Count ? at : -1;
    }

    public int Count => words.Count;

    /// <summary>The word that says that an id follows, or −1.</summary>
    public int Subject { get; }

    /// <summary>The first word after any that only says that this is a subject.</summary>
    public int Start => Subject == 0 ? 1 : 0;

    /// <summary>Whether the word is the value of a BIDS entity, as the 2 of <c>ses-2</c> is.</summary>
    public bool IsEntityValue(int word) =>
        word > 0 && words[word - 1] is "SES" or "RUN" or "TASK" or "ACQ" or "ECHO" or "RES" or "SEG" or "ATLAS";

    /// <summary>The words without their leading zeros.</summary>
    public string Key(int first, int end) => string.Join('_', words[first..end]
        .Select(word => word.All(char.IsAsciiDigit) ? word[..^1].TrimStart('0') + word[^1] : word));

    /// <summary>The words run together, as BIDS must write NDAR_INV01. Numbers stay apart: 1_2 is not 12.</summary>
    public string JoinedKey(int first, int end) => words[first..end]
        .Aggregate((key, word) => char.IsAsciiDigit(key[^1]) && char.IsAsciiDigit(word[0]) ? $"{key}_{word}" : key + word);
}
