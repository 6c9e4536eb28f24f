;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The predicate selection window, in which a predicate and a universe are chosen.

(defflavor zmail-choice-menu () (tv:menu-highlighting-mixin tv:command-menu-pane)
  (:default-init-plist :label nil :save-bits nil :columns 0)
  (:documentation "A menu in one of the frames that choose or define predicates and universes."))

(defconst *predicate-control-items*
          '(("Not" :value :not :documentation "Take the opposite of the predicate that you choose.")
            ("Done" :value t :documentation "Take every message of the universe.")
            ("Abort" :value :abort :documentation "Choose nothing."))
  "The top row of the predicate selection window.")

(defflavor filter-selection-frame () (tv:constraint-frame-with-shared-io-buffer)
  (:default-init-plist
    :panes `((controls zmail-choice-menu :columns 3 :item-list ,*predicate-control-items*)
             (universe zmail-choice-menu :columns 1 :label "Among the messages of" :item-list (""))
             (built-in zmail-choice-menu :columns 1 :label "Predicates"
                       :item-list (("All" :value t :documentation "Every message.")
                                   ,@(attribute-predicate-items) ,@(firstn 3 *asking-predicate-items*)))
             (keywords zmail-choice-menu :columns 2 :label "Keywords")
             (filters zmail-choice-menu :columns 1 :label "Filters"))
    :constraints '((:main (controls universe predicates)
                          ((controls :ask :pane-size) (universe :ask :pane-size))
                          ((predicates :horizontal (:even) (built-in keywords filters)
                                       ((built-in :even) (keywords :even) (filters :even)))))))
  (:documentation "Menus of all the predicates, and a box for the universe that they are applied to."))

(defmethod (filter-selection-frame :offer-choices) (universe negated-p)
  (send self :send-pane 'controls :set-highlighted-items (and negated-p (list (first *predicate-control-items*))))
  (send self :send-pane 'universe :set-item-list
        `((,(format nil "Universe: ~A" (if (symbolp universe) (alternative-name universe) universe))
           :value :universe :documentation "Look among other messages.")))
  (send self :send-pane 'keywords :set-item-list (keyword-predicate-items))
  (send self :send-pane 'filters :set-item-list
        `(,@(filter-predicate-items)
          ,(menu-action "New Filter" :new-filter "Combine predicates into a filter, and use it."))))

(defmethod (filter-selection-frame :read-choice) ()
  "The value of the next item that is clicked on."
  (loop as input = (read-mode-input)
        do (cond ((memq input '(#\abort #\c-g)) (return :abort))
                 ((eql input #\end) (return t))
                 ((and (blip-of-type-p input :menu) (send self :pane-p (fourth input)))
                  (return (tv:menu-item-argument (second input))))
                 (t (beep)))))

(defun choose-predicate (universe)
  "Let the user choose a predicate, and perhaps another UNIVERSE. Returns both."
  (require-zmail-buffer)
  (let ((frame (send *editor* :find-pane 'predicates 'filter-selection-frame))
        (*mode-line-list* '("ZMAIL Click on a predicate.  Abort cancels."))
        (negated-p nil))
    (keeping-configuration
      (loop (send *editor* :show-mode-pane 'predicates *summary-window-fraction*)
            (send frame :offer-choices universe negated-p)
            (let ((choice (send frame :read-choice)))
              (and (eq choice :abort) (barf))
              ;; Giving up a smaller question comes back to this one.
              (condition-case (problem)
                  (selectq choice
                    (:not (setq negated-p (not negated-p)))
                    (:universe (setq universe (choose-universe)))
                    (otherwise (let ((predicate (if (eq choice :new-filter)
                                                    `(msg-fits-filter-p msg ',(define-filter-by-mouse))
                                                  (ask-for-predicate choice))))
                                 (return (values (if negated-p `(not ,predicate) predicate) universe)))))
                (barf (typein-line "~A" (send problem :report-string)))))))))
