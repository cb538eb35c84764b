namespace ActorCluster.Jobs;

/// <summary>
/// One thing to compute from one stored input. Each subclass is a kind of work, which owns its inputs, its cut into pieces,
/// their evaluation, their fold and its key. The machine knows only this class. <see cref="Kinds"/> lists the kinds.
/// </summary>
/// <remarks>
/// The cut fixes the order in which sums are rounded. So it must follow from the measure and the input's size alone: never
/// from threads, timings or what else was asked for.
/// </remarks>
public abstract record Measure
{
    /// <summary>Pieces are folded in order. A kind whose fold can end early gives its ceiling here.</summary>
    public int Pieces { get; init; } = 1;

    /// <summary>Measures with equal values here, which must be cut alike, are evaluated together in the same units.</summary>
    internal virtual object Sharing => this;

    /// <summary>The measure that <see cref="ToFields"/> described.</summary>
    /// <exception cref="InvalidDataException">This version has no such kind, or other fields for it.</exception>
    public static Measure From(Fields fields) => Kinds.Read(fields);

    /// <summary>Its only encoding: the key is a hash of these fields, and workers are told nothing else.</summary>
    public Fields ToFields() => Write(new Fields { { Fields.Kind, Kinds.NameOf(this) }, { nameof(Pieces), Pieces } });

    /// <summary>Rough nanoseconds for all its pieces on one thread. It only orders and paces work.</summary>
    internal abstract double Nanoseconds(int regions);

    internal virtual double PieceNanoseconds(int regions) => Nanoseconds(regions) / Pieces;

    /// <summary>About how many numbers one piece sends back, so that a unit's sums fit in a message.</summary>
    internal virtual int Numbers(int regions) => 128;

    /// <summary>The blobs that it reads besides its input. A cluster keeps them, and checks that they are the user's.</summary>
    internal virtual IEnumerable<string> BlobsNamedBy(Func<byte[]> input) => [];

    /// <summary>One sum for each of the unit's measures, of which this is the first. A pure function of the unit.</summary>
    internal abstract ImmutableArray<PartialSum> Evaluate(Unit unit, UnitContext context);

    /// <summary>Takes in the next piece, which the fold has counted already. It may declare the fold complete.</summary>
    internal virtual Fold Append(Fold fold, PartialSum piece) => fold with { Sum = fold.Sum.Plus(piece) };

    /// <summary>The first piece that must wait for more to be folded. It is above <see cref="Fold.Folded"/>.</summary>
    internal virtual long Horizon(Fold fold) => Pieces;

    /// <summary>
    /// What a piece below the horizon needs to know of earlier ones, such as a round's plan. A piece may be sent again, so the
    /// answer must stay the same until that piece is folded.
    /// </summary>
    internal virtual ImmutableArray<byte> Brief(Fold fold, int piece) => [];

    /// <summary>How much of an incomplete fold is done, from 0 to 1. It must never fall.</summary>
    internal virtual double Fraction(Fold fold) => (double)(fold.Folded + fold.Early.Count) / Pieces;

    /// <summary>What viewers are shown of a fold, if anything yet.</summary>
    internal virtual LiveEstimate? Live(int network, Fold fold) => null;

    /// <summary>What is stored of a complete fold.</summary>
    internal abstract MeasureResult Result(Fold fold);

    /// <summary>Adds all that decides its value. The rest is left out, so that it is found under other options.</summary>
    internal abstract Fields Write(Fields fields);
}
