using ActorCluster.Networks;

namespace ActorCluster.Studies;

/// <summary>What kind of value an option takes.</summary>
/// <param name="Name">What the help calls it, such as <c>FILE</c>.</param>
/// <param name="Parse">From the text of each time that it was given. A <see cref="FormatException"/> is bad usage.</param>
public sealed record OptionValue(string Name, Func<string[], object?> Parse)
{
    public static OptionValue Flag { get; } = Of("", OptionText.YesOrNo) with { IsFlag = true };

    public static OptionValue FilePath { get; } = Of("FILE", OptionText.NotEmpty);

    public static OptionValue Share { get; } = Of("SHARE", OptionText.Share);

    public static OptionValue Seed { get; } = Of("N", text => OptionText.Whole(text, 0, long.MaxValue));

    public static OptionValue Checks { get; } =
        Of("CHECKS", AsWrittenNames.Parse) with { Choices = [.. AsWritten.All.Each().Select(OptionNames.Of)] };

    public static OptionValue MetricNames { get; } =
        List("A,B", OptionText.MetricName) with { Choices = [.. Metrics.All.Select(metric => metric.Name)] };

    public bool IsFlag { get; private init; }

    public bool IsRepeated { get; private init; }

    /// <summary>The words that it can be made of. Empty if it is not made of fixed words.</summary>
    public ImmutableArray<string> Choices { get; private init; } = [];

    public static OptionValue Of<T>(string name, Func<string, T> parse) => new(name, texts => parse(texts[^1]));

    public static OptionValue Repeated<T>(string name, Func<string[], T> parse) =>
        new(name, texts => parse(Array.ConvertAll(texts, Accents.Compose))) { IsRepeated = true };

    public static OptionValue Text(string name) => Of(name, text => OptionText.NotEmpty(Accents.Compose(text)));

    public static OptionValue Number(string name) => Of(name, OptionText.Number);

    public static OptionValue Count(int least, int most) => Of("N", text => (int)OptionText.Whole(text, least, most));

    public static OptionValue Names(string name) => List(name, Accents.Compose);

    public static OptionValue List<T>(string name, Func<string, T> parse, int most = int.MaxValue) => Of(name, text =>
    {
        ImmutableArray<T> items = [.. OptionText.Items(text).Select(parse).Distinct()];
        return items.Length <= most ? items : throw new FormatException($"There are more than the limit of {most:N0}.");
    });

    public static OptionValue Choice<T>(string name)
        where T : struct, Enum => Of(name, OptionNames.Parse<T>) with { Choices = WordsOf<T>() };

    public static OptionValue ChoiceList<T>()
        where T : struct, Enum => List("A,B", OptionNames.Parse<T>) with { Choices = WordsOf<T>() };

    /// <summary>The same, with <c>auto</c> for null.</summary>
    public OptionValue OrAuto() => this with
    {
        Parse = texts => texts[^1].Trim().Equals("auto", StringComparison.OrdinalIgnoreCase) ? null : Parse(texts),
        Choices = ["auto", .. Choices],
    };

    private static ImmutableArray<string> WordsOf<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(OptionNames.Of)];
}
