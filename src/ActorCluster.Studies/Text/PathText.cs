namespace ActorCluster.Studies;

/// <summary>Tells a cell that names a file, which must not leave its site.</summary>
public static class PathText
{
    /// <summary>A slash alone is not enough: N/A, L/R and 1/2/2020 are no paths.</summary>
    public static bool IsPath(string cell) =>
        cell is ['/' or '\\', _, ..] or ['~', '/', ..] or [_, ':', '\\' or '/', ..]
        || (cell.AsSpan().ContainsAny('/', '\\') && Path.GetExtension(cell).Any(char.IsLetter));
}
