namespace ActorCluster.Reports;

/// <summary>How something is drawn.</summary>
/// <param name="Role">Its class, by which it can be restyled in a drawing program. Never a user's text.</param>
/// <param name="Colour">As in CSS.</param>
/// <param name="Name">Shown under the pointer.</param>
/// <param name="Opacity">From 0 to 1.</param>
internal sealed record Mark(string Role, string Colour, string? Name = null, double Opacity = 1)
{
    private static readonly string?[] Dashes = [null, "7 3", "2 2", "8 2 2 2", "12 3", "4 4", "6 2 2 2 2 2", "1 3"];

    /// <summary>Of its dots.</summary>
    public Shape Shape { get; init; }

    /// <summary>Of its lines, as SVG's stroke-dasharray. Null is solid.</summary>
    public string? Dash { get; init; }

    /// <summary>An outline, a shade or a rule that helps to read the figure, and is none of its numbers.</summary>
    public bool IsGuide { get; init; }

    /// <summary>One of several groups. Its shape and its dash tell it from the others in grey.</summary>
    public static Mark OfSeries(string role, int index, string? name, double opacity = 1) =>
        new(role, Colours.Groups[index], name, opacity) { Shape = (Shape)index, Dash = Dashes[index] };

    public static Mark Guide(string role, string colour) => new(role, colour) { IsGuide = true };
}
