using EcgReservoir.Evaluation;

namespace EcgReservoir.Analysis.Rhythm;

/// <summary>Groups the beats of one class into singles, couplets and runs, and chains the singles into bigeminy and trigeminy.</summary>
internal sealed class EctopyTracker(BeatClass ectopic, double sampleRateHz, IRhythmObserver? observer)
{
    private const int MinRunBeats = 3;
    private const int MinChainBeats = 3;
    private const long NoChain = -1;

    // The beats of this class that reach up to now.
    private long _groupBeats;
    private long _groupFirst;
    private long _groupLast;

    // The normal beats since the last single, or NoChain if anything else came between.
    private long _normalsSinceSingle = NoChain;
    private long _lastSingle;
    private Chain _bigeminy;
    private Chain _trigeminy;

    private long _singles;
    private long _couplets;
    private long _runs;
    private EctopicRun? _longest;
    private EctopicRun? _fastest;

    public void Add(Beat beat)
    {
        if (beat.Class == ectopic)
        {
            _groupFirst = _groupBeats++ == 0 ? beat.Sample : _groupFirst;
            _groupLast = beat.Sample;
            if (_groupBeats >= MinRunBeats)
            {
                observer?.OnEvent(Group(RhythmEventKind.Run));
            }

            return;
        }

        if (_groupBeats > 0)
        {
            CloseGroup();
        }

        _normalsSinceSingle = beat.Class == BeatClass.Normal && _normalsSinceSingle != NoChain ? _normalsSinceSingle + 1 : NoChain;
    }

    public void Interrupt()
    {
        if (_groupBeats > 0)
        {
            CloseGroup();
        }

        _normalsSinceSingle = NoChain;
    }

    public EctopySummary Summarize()
    {
        // A copy closes the open group, so that this tracker can go on.
        var ended = (EctopyTracker)MemberwiseClone();
        ended.Interrupt();
        return new EctopySummary
        {
            Singles = ended._singles,
            Couplets = ended._couplets,
            Runs = ended._runs,
            LongestRun = ended._longest,
            FastestRun = ended._fastest,
            BigeminyEpisodes = ended._bigeminy.Episodes,
            BigeminyBeats = ended._bigeminy.TotalBeats,
            TrigeminyEpisodes = ended._trigeminy.Episodes,
            TrigeminyBeats = ended._trigeminy.TotalBeats,
        };
    }

    private RhythmEvent Group(RhythmEventKind kind) => new(kind, ectopic, _groupFirst, _groupLast, _groupBeats);

    private void CloseGroup()
    {
        if (_groupBeats == 1)
        {
            _singles++;
            observer?.OnEvent(Group(RhythmEventKind.SingleBeat));
            Extend(ref _bigeminy, RhythmEventKind.Bigeminy, _normalsSinceSingle == 1);
            Extend(ref _trigeminy, RhythmEventKind.Trigeminy, _normalsSinceSingle == 2);
            _lastSingle = _groupFirst;
        }
        else if (_groupBeats < MinRunBeats)
        {
            _couplets++;
            observer?.OnEvent(Group(RhythmEventKind.Couplet));
        }
        else
        {
            CloseRun();
        }

        _normalsSinceSingle = _groupBeats == 1 ? 0 : NoChain;
        _groupBeats = 0;
    }

    private void CloseRun()
    {
        RhythmEvent whole = Group(RhythmEventKind.WholeRun);
        var run = new EctopicRun(TimeSpan.FromSeconds(_groupFirst / sampleRateHz), _groupBeats, whole.RateBpm(sampleRateHz));
        _runs++;
        _longest = _longest?.Beats >= run.Beats ? _longest : run;
        _fastest = _fastest?.RateBpm >= run.RateBpm ? _fastest : run;
        observer?.OnEvent(whole);
    }

    private void Extend(ref Chain chain, RhythmEventKind kind, bool continues)
    {
        if (!continues)
        {
            chain.Beats = 1;
            return;
        }

        chain.First = ++chain.Beats == 2 ? _lastSingle : chain.First;
        if (chain.Beats >= MinChainBeats)
        {
            chain.Episodes += chain.Beats == MinChainBeats ? 1 : 0;
            chain.TotalBeats += chain.Beats == MinChainBeats ? MinChainBeats : 1;
            observer?.OnEvent(new RhythmEvent(kind, ectopic, chain.First, _groupLast, chain.Beats));
        }
    }

    private struct Chain
    {
        public long First;
        public long Beats;
        public long Episodes;
        public long TotalBeats;
    }
}
