package checkpoint

import "encoding/json"

// StudiesOfTerms returns the study in each checkpoint of an expectation.
func (f *Folder) StudiesOfTerms() (studies []json.RawMessage) {
	for _, s := range f.shards {
		if s.Term != "" {
			studies = append(studies, s.Study)
		}
	}
	return studies
}

// CountOf returns among how many shards a round of a term was shared, or 0 if it was not begun.
func (f *Folder) CountOf(term string, samples int) int {
	for _, s := range f.shards {
		if s.Term == term && s.Samples == samples {
			return s.Count
		}
	}
	return 0
}

// Part returns the stored state of a shard of a term, or else fresh with its share of the samples
// from first on.
func (f *Folder) Part(fresh Shard, first int) (*Shard, error) {
	fresh.takeShareFrom(first)
	s, err := f.stored(fresh)
	if s == nil || s.Sum.First != fresh.Sum.First || s.End != fresh.End {
		return &fresh, err
	}
	return s, nil
}
