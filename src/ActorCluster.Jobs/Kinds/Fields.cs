using System.Collections;
using System.Globalization;
using System.Numerics;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>
/// Named values as exact text, in the order of their names. Zeros, false and empty lists are left out and read back as such,
/// so a kind can gain a field without changing the keys that it had.
/// </summary>
public sealed class Fields() : IEnumerable<KeyValuePair<string, string>>
{
    public const string Kind = "Kind";

    private readonly SortedList<string, string> texts = new(16, StringComparer.Ordinal);
    private readonly HashSet<string> read = [];

    /// <summary>Fields that were enumerated from another instance.</summary>
    public Fields(IEnumerable<KeyValuePair<string, string>> encoded)
        : this()
    {
        foreach (var (name, text) in encoded)
        {
            texts.Add(name, text);
        }
    }

    /// <summary>The first field that nothing has asked for.</summary>
    public string? Unread => texts.Keys.FirstOrDefault(name => !read.Contains(name));

    /// <summary>The fields that nothing has asked for.</summary>
    public IEnumerable<KeyValuePair<string, string>> Rest => texts.Where(entry => !read.Contains(entry.Key));

    // Escaped, so that no text can pass for a separator in a key.
    public Fields Add(string name, string text) => Put(name, Uri.EscapeDataString(text));

    public Fields Add(string name, bool flag) => Put(name, flag ? bool.TrueString : null);

    public Fields Add(string name, long number) => Put(name, number == 0 ? null : Spell(number));

    public Fields Add(string name, double number) => Put(name, number == 0 ? null : Spell(number));

    public Fields Add<T>(string name, T choice)
        where T : struct, Enum => Put(name, choice.Equals(default(T)) ? null : choice.ToString());

    public Fields Add<T>(string name, ImmutableArray<T> numbers)
        where T : INumber<T> => Put(name, numbers.IsDefaultOrEmpty ? null : string.Join(',', numbers.Select(Spell)));

    public Fields Add(string name, LevelRange levels) => Nest(name, new() { { "First", levels.First }, { "Last", levels.Last } });

    public Fields Add(string name, Prior prior) => Nest(name, new() { { Kind, prior.Kind }, { "A", prior.A }, { "B", prior.B } });

    public string Text(string name) => Uri.UnescapeDataString(Get(name) ?? "");

    public bool Flag(string name) => Get(name) is { } text && bool.Parse(text);

    public T Number<T>(string name)
        where T : INumber<T> => Get(name) is { } text ? T.Parse(text, CultureInfo.InvariantCulture) : T.Zero;

    public T Choice<T>(string name)
        where T : struct, Enum => Get(name) is { } text ? Enum.Parse<T>(text) : default;

    public ImmutableArray<T> Numbers<T>(string name)
        where T : INumber<T> => [.. (Get(name)?.Split(',') ?? []).Select(text => T.Parse(text, CultureInfo.InvariantCulture))];

    public LevelRange Levels(string name) =>
        Nested(name) is { } levels ? new LevelRange(levels.Number<int>("First"), levels.Number<int>("Last")) : default;

    public Prior Prior(string name) => Nested(name) is { } prior
        ? new Prior(prior.Choice<PriorKind>(Kind), prior.Number<double>("A"), prior.Number<double>("B"))
        : default;

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => texts.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => string.Join(';', texts.Select(entry => $"{entry.Key}={entry.Value}"));

    private static string Spell<T>(T number)
        where T : IFormattable => number.ToString(null, CultureInfo.InvariantCulture);

    private Fields Put(string name, string? text)
    {
        if (text is not null)
        {
            texts.Add(name, text);
        }

        return this;
    }

    private string? Get(string name)
    {
        if (!texts.TryGetValue(name, out string? text))
        {
            return null;
        }

        read.Add(name);
        return text;
    }

    private Fields Nest(string name, Fields inner) => Put(name, inner.texts.Count == 0 ? null : $"({inner})");

    private Fields? Nested(string name) => Get(name) is { } text
        ? new Fields(text[1..^1].Split(';').Select(pair => pair.Split('=')).Select(pair => KeyValuePair.Create(pair[0], pair[1])))
        : null;
}
