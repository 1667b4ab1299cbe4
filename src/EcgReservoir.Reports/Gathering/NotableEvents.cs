using EcgReservoir.Analysis.Rhythm;

namespace EcgReservoir.Reports.Gathering;

/// <summary>Keeps the strips of the few most notable events of each kind.</summary>
/// <param name="samplesPerHumanSecond">The input's rate over the species' time scale.</param>
/// <param name="cut">Cuts the strip that starts at a sample.</param>
internal sealed class NotableEvents(double samplesPerHumanSecond, Func<long, Strip?> cut)
{
    private const double LeadInSeconds = 1.5;

    private readonly Dictionary<(RhythmEventKind, BeatClass), List<Notable>> _best = [];

    // A run or chain may last for minutes before it proves notable, so its onset is kept from the first announcement.
    private readonly Dictionary<(RhythmEventKind, BeatClass), (long FirstSample, Strip? Strip)> _onsets = [];

    /// <param name="found">The event.</param>
    /// <param name="beatScore">The detector's score for its first beat, which picks the clearest single or couplet.</param>
    public void Offer(RhythmEvent found, float beatScore)
    {
        double merit = found.Kind switch
        {
            RhythmEventKind.LowestRate or RhythmEventKind.Pause => found.Length,
            RhythmEventKind.HighestRate or RhythmEventKind.WholeRun => found.RateBpm(samplesPerHumanSecond),
            RhythmEventKind.SingleBeat or RhythmEventKind.Couplet => beatScore,
            _ => found.Beats,
        };
        Strip? onset = IsEpisode(found.Kind) ? OnsetOf(found) : null;
        if (!_best.TryGetValue((found.Kind, found.Class), out List<Notable>? best))
        {
            _best[(found.Kind, found.Class)] = best = [];
        }

        int places = found.Kind is RhythmEventKind.Pause or RhythmEventKind.Run ? 3 : 1;
        if (best.Count < places || merit > best[^1].Merit)
        {
            // Any single or couplet will do as an example, but the others must not be passed off by their runner-up.
            Strip? strip = IsEpisode(found.Kind) ? onset : cut(StartOf(found));
            if (strip is not null || found.Kind is not (RhythmEventKind.SingleBeat or RhythmEventKind.Couplet))
            {
                Rank(best, places, new Notable(found, merit, strip));
            }
        }
    }

    /// <summary>The events of one kind, the most notable first.</summary>
    public IReadOnlyList<Notable> Of(RhythmEventKind kind, BeatClass beatClass = BeatClass.Normal) =>
        _best.GetValueOrDefault((kind, beatClass)) ?? [];

    private static bool IsEpisode(RhythmEventKind kind) =>
        kind is RhythmEventKind.Run or RhythmEventKind.WholeRun or RhythmEventKind.Bigeminy or RhythmEventKind.Trigeminy;

    private static void Rank(List<Notable> best, int places, Notable entrant)
    {
        best.RemoveAll(other => other.Event.FirstSample == entrant.Event.FirstSample);
        best.Insert(best.Count(other => other.Merit >= entrant.Merit), entrant);
        if (best.Count > places)
        {
            best.RemoveAt(places);
        }
    }

    private Strip? OnsetOf(RhythmEvent found)
    {
        var key = (found.Kind == RhythmEventKind.WholeRun ? RhythmEventKind.Run : found.Kind, found.Class);
        if (!_onsets.TryGetValue(key, out var onset) || onset.FirstSample != found.FirstSample)
        {
            onset = (found.FirstSample, cut(found.FirstSample - (long)(LeadInSeconds * samplesPerHumanSecond)));
            _onsets[key] = onset;
        }

        return onset.Strip;
    }

    /// <summary>The event in the middle, but a pause longer than the paper shows its end.</summary>
    private long StartOf(RhythmEvent found)
    {
        long centred = found.FirstSample + (found.Length / 2) - (long)(Strip.Seconds / 2 * samplesPerHumanSecond);
        long showingEnd = found.LastSample - (long)((Strip.Seconds - 0.5) * samplesPerHumanSecond);
        return found.Kind == RhythmEventKind.Pause ? Math.Max(centred, showingEnd) : centred;
    }
}

/// <summary>An event, how it ranks among its kind, and its strip if the signal was still at hand.</summary>
internal sealed record Notable(RhythmEvent Event, double Merit, Strip? Strip);
