namespace ActorCluster.Studies;

/// <summary>The largest input that is accepted. Each limit is checked before memory is taken for it.</summary>
public static class InputLimits
{
    public const int Regions = 5_000;

    public const int Networks = 100_000;

    /// <summary>Cost domains of one run.</summary>
    public const int Domains = 1000;

    /// <summary>Bytes of one file, once unpacked.</summary>
    public const long FileBytes = 4L << 30;

    /// <summary>Levels of folders, or of groups, structs and cells in a file.</summary>
    public const int Nesting = 32;

    /// <summary>Numbers in one table: a matrix, or one network's time series.</summary>
    public const int TableValues = 100_000_000;
}
