package prepare

import (
	"errors"

	"chargesim.dev/chargesim/api/invalid"
	"chargesim.dev/chargesim/api/v1alpha1"
	"chargesim.dev/chargesim/workers/input/catalogue"
	"chargesim.dev/chargesim/workers/internal/demand"
)

// resolveModels reads the fleets' catalogues of cars.
func (j *job) resolveModels() error {
	for i := range j.spec.Fleets {
		models, field := j.spec.Fleets[i].Models, item("spec.fleets", i)+".models"
		if models == nil {
			continue
		}
		cars, err := j.catalogue(field+".from", models)
		if unmatched, is := errors.AsType[*catalogue.NoMatchError](err); is {
			return invalid.Field(field+".match", "%s: %w", &models.From, unmatched)
		} else if err != nil {
			return err
		}
		if j.city.Demand == nil {
			j.city.Demand = make([]demand.Fleet, len(j.spec.Fleets))
		}
		j.city.Demand[i].Models = cars.Models
		j.warn(field+".from", cars.Lines()...)
	}
	return nil
}

func (j *job) catalogue(field string, models *v1alpha1.Models) (*catalogue.Catalogue, error) {
	return cached(j, keyOf("catalogue", j.hashes[&models.From], models.Match), func() (*catalogue.Catalogue, int, error) {
		cars, err := parse(j, field, &models.From, func(data []byte) (*catalogue.Catalogue, error) { return catalogue.Read(data, models.Match) })
		if err != nil {
			return nil, 0, err
		}
		const bytesPerModel = 500
		return cars, bytesPerModel * len(cars.Models), nil
	})
}
