namespace ActorCluster.Reports;

/// <summary>Colours that stay apart for the colour-blind.</summary>
internal static class Colours
{
    public const string Ink = "#222222";
    public const string Grey = "#666666";
    public const string Pale = "#e6e6e6";
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";

    /// <summary>Okabe and Ito's set. Its yellow is too pale for a line on white, so a grey takes its place.</summary>
    public static readonly string[] Groups = [Blue, Vermilion, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"];
}
